import { JsonAfterRead, JsonInclude, JsonName, JsonType } from 'jsonwright';
import { inBothModes } from '../support/modes';

inBothModes('standard decorators', (json) => {
  test('a #private field round-trips in its declared place', () => {
    class Wallet {
      owner = '';
      @JsonType(BigInt) #cents = 0n;
      currency = 'EUR';
      #hidden = 1;
      peek() {
        return [this.#cents, this.#hidden];
      }
    }
    const wallet = json.deserialize('{"cents":5,"hidden":2}', Wallet);
    expect(wallet.peek()).toEqual([5n, 1]);
    expect(json.serialize(wallet)).toBe('{"owner":"","cents":5,"currency":"EUR"}');
  });

  test("a subclass's #private field is its own, though its name is the parent's", () => {
    class Parent {
      @JsonInclude() #id = 1;
      parentId = () => this.#id;
    }
    class Child extends Parent {
      @JsonName('childId') #id = 2;
      ownId = () => this.#id;
    }
    const child = json.deserialize('{"id":3,"childId":4}', Child);
    expect([child.parentId(), child.ownId()]).toEqual([3, 4]);
  });

  test('an auto-accessor is a member, and a #private method a hook', () => {
    class Counter {
      @JsonInclude() accessor count = 0;
      // eslint-disable-next-line no-unused-private-class-members -- the decorator calls it
      @JsonAfterRead() #bump() {
        this.count++;
      }
    }
    expect(json.serialize(json.deserialize('{"count":1}', Counter))).toBe('{"count":2}');
  });
});
