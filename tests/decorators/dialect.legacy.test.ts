import { JsonConstructor, JsonInclude } from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

class Address {
  city = '';
}

class Person {
  @JsonInclude() born!: Date;
  @JsonInclude() address?: Address;
  @JsonInclude() age!: number;
  @JsonInclude() nickname!: string | null;
}

inBothModes('emitDecoratorMetadata', (json) => {
  test('design:type gives a member its type', () => {
    const person = json.deserialize('{"born":"1815-12-10","address":{"city":"London"}}', Person);
    expect(person.born).toEqual(new Date('1815-12-10'));
    expect(person.address).toBeInstanceOf(Address);
    expect(faultsOf(() => json.deserialize('{"age":"old"}', Person))).toEqual(['type age']);
  });

  test("another library's decorator is enough to record it", () => {
    const Column = (): PropertyDecorator => () => {};
    class Row {
      @Column() at!: Date;
    }
    expect(json.deserialize('{"at":"2024-01-10"}', Row).at).toEqual(new Date('2024-01-10'));
  });

  test('a reflected type allows null and a missing key, which reflection cannot see', () => {
    expect(json.deserialize('{"born":null,"nickname":null}', Person)).toEqual({ born: null, nickname: null });
  });

  test("design:paramtypes gives a constructor's arguments their types", () => {
    @JsonConstructor('from')
    class Since {
      constructor(readonly from: Date) {}
    }
    expect(json.deserialize('{"from":"2024-01-10"}', Since).from).toEqual(new Date('2024-01-10'));
  });
});
