import { JsonType, t } from 'jsonwright';
import { faultsOf, inBothModes, make } from '../support/modes';

class Folder {
  @JsonType([() => Folder]) children: Folder[] = [];
  @JsonType(t.optional(() => Folder)) parent?: Folder;
  @JsonType(t.optional(t.nullable(() => Folder))) link?: Folder | null;
  @JsonType(t.optional(String)) name?: string;
}

inBothModes("references: 'ignore'", (json) => {
  const options = { references: 'ignore' } as const;

  test('leaves out an optional member that refuses null', () => {
    const root = new Folder();
    root.children.push(make(Folder, { parent: root, link: root }));
    expect(json.serialize(root, options)).toBe('{"children":[{"children":[],"link":null}]}');
  });

  test('reads a stored null as not sent, where a cycle could have closed', () => {
    expect(json.deserialize('{"parent":null}', Folder, options)).toStrictEqual(new Folder());
    expect(faultsOf(() => json.deserialize('{"name":null}', Folder, options))).toEqual(['type name']);
    expect(faultsOf(() => json.deserialize('{"parent":null}', Folder))).toEqual(['type parent']);
  });
});
