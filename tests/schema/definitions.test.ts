import Ajv from 'ajv/dist/2020';
import { JsonType, type Type, t } from 'jsonwright';
import { type JsonSchema, toJsonSchema, toJsonSchemas } from 'jsonwright/schema';
import { setupErrorOf } from '../support/modes';

class User {
  @JsonType(String) name!: string;
}
class Order {
  @JsonType(User) buyer!: User;
}
class Page {
  items: unknown = undefined;
}

const page = (items: Type): Type => t.generic(Page, { items });
const definitions = (types: Record<string, Type>) => toJsonSchemas(types).$defs as Record<string, JsonSchema>;
const names = (types: Record<string, Type>): string[] => Object.keys(definitions(types)).sort();

test('several types share one set of definitions, in the place that the target has', () => {
  const schemas = (place: string) => ({
    Order: { type: 'object', properties: { buyer: { $ref: `#/${place}/Customer` } }, required: ['buyer'] },
    Customer: { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] },
  });
  const types = { Order, Customer: User };
  expect(definitions(types)).toEqual(schemas('$defs'));
  expect(toJsonSchemas(types, { target: 'draft-07' }).definitions).toEqual(schemas('definitions'));
  expect(toJsonSchemas(types, { target: 'openapi-3.0' })).toEqual({
    components: { schemas: schemas('components/schemas') },
  });
});

test('each use of a generic class is named for its members, and checks them', () => {
  const types = { A: t.object({ users: page([User]), orders: page([Order]) }), B: t.object({ users: page([User]) }) };
  expect(names(types)).toEqual(['A', 'B', 'Order', 'PageOfOrder', 'PageOfUser', 'User']);
  const ajv = new Ajv().addSchema(toJsonSchemas(types), 'api');
  const users = { items: [{ name: 'Ada' }] };
  expect(ajv.validate('api#/$defs/B', { users })).toBe(true);
  expect(ajv.validate('api#/$defs/A', { users, orders: users })).toBe(false);
  expect(Object.keys(toJsonSchema([page([User])]).$defs as object)).toEqual(['PageOfUser', 'User']);
});

test('generic names nest, use the names given, and spell out lists where two would meet', () => {
  expect(names({ A: [page(page([String]))] })).toEqual(['A', 'PageOfPageOfString', 'PageOfString']);
  expect(names({ A: [page([User])], Customer: User })).toEqual(['A', 'Customer', 'PageOfCustomer']);
  expect(names({ A: t.tuple(page([User]), page(User)) })).toEqual(['A', 'PageOfArrayOfUser', 'PageOfUser', 'User']);
  const chain: Type = page(t.nullable(() => chain));
  expect(names({ A: [chain] })).toEqual(['A', 'PageOfNullableOfPage']);
});

test('a given name wins, and classes of one name are kept apart whatever the order of the keys', () => {
  const other = Object.defineProperty(class {}, 'name', { value: 'User' });
  expect(definitions({ Order, User: other }).Order.properties).toEqual({ buyer: { $ref: '#/$defs/User2' } });
  expect(definitions({ A: [User], B: [other] })).toEqual(definitions({ B: [other], A: [User] }));
  expect(names({ A: [User], B: [other] })).toEqual(['A', 'B', 'User', 'User2']);
});

test('a second name refers to the first, and naming String renames no member', () => {
  expect(definitions({ A: User, B: User, Id: String })).toMatchObject({
    A: { properties: { name: { type: 'string' } } },
    B: { $ref: '#/$defs/A' },
    Id: { type: 'string' },
  });
});

test('a list of types, and a name that no $ref can hold, are refused', () => {
  expect(setupErrorOf(() => toJsonSchemas([User] as never))).toContain('types by name');
  expect(setupErrorOf(() => toJsonSchemas({ 'a/b': User }))).toContain('"a/b" cannot be a name');
});
