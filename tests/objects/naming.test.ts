import { type NamingPolicy, t, toPlain } from 'jsonwright';

const keyOf = (name: string, naming: NamingPolicy) =>
  Object.keys(toPlain({ [name]: 1 }, { naming, type: t.object({ [name]: Number }) }) as object)[0];

// The expected names are those in the unit tests of System.Text.Json (dotnet/runtime, MIT).
test.each([
  ['URLValue', 'urlValue'],
  ['URL', 'url'],
  ['I', 'i'],
  ['iPhone', 'iPhone'],
  ['IPhone', 'iPhone'],
  ['I Phone', 'i Phone'],
  ['IsCIA', 'isCIA'],
  ['Xml2Json', 'xml2Json'],
  ['SHOUTING_CASE', 'shoutinG_CASE'],
  ['BUILDING Property', 'building Property'],
  ['SnA__kEcAsE', 'snA__kEcAsE'],
])('%s in camel case is %s', (name, expected) => {
  expect(keyOf(name, 'camelCase')).toBe(expected);
});

test.each([
  ['XMLHttpRequest', 'xml_http_request'],
  ['SHA512HashAlgorithm', 'sha512_hash_algorithm'],
  ['I18nPolicy', 'i18n_policy'],
  ['7samurai', '7samurai'],
  ['SNAKE_CASE', 'snake_case'],
  ['KEBAB-CASE', 'kebab-case'],
  ['abC', 'ab_c'],
  ['aBC', 'a_bc'],
  ['ABc', 'a_bc'],
  ['ABC123DEF456', 'abc123_def456'],
  ['ABC123def456', 'abc123def456'],
  ['ABC???def', 'abc???def'],
  ['? ! ?', '?!?'],
  ['$type', '$type'],
  ['two  Words', 'two_words'],
])('%s in snake case is %s', (name, expected) => {
  expect(keyOf(name, 'snake_case')).toBe(expected);
});

test('the other policies', () => {
  const policies: NamingPolicy[] = ['PascalCase', 'SCREAMING_SNAKE_CASE', 'kebab-case', (name) => `_${name}`];
  expect(policies.map((policy) => keyOf('userID', policy))).toEqual(['UserID', 'USER_ID', 'user-id', '_userID']);
});

test('keys of records and untyped objects are data, and keep their spelling', () => {
  expect(toPlain({ someKey: { otherKey: 1 } }, { naming: 'snake_case', type: t.record(t.any()) })).toEqual({
    someKey: { otherKey: 1 },
  });
});
