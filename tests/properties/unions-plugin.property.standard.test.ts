// The unions that the plug-in makes of TypeScript's must follow the model too, before and after their code is generated.
import fc from 'fast-check';
import { JsonSerializer } from 'jsonwright';
import { before } from 'jsonwright/transformer';
import { seeded } from '../support/seeded';
import { Agreement, isSound, rolls } from '../support/unions/agreement';
import { Draw, membersSource, sourceOf } from '../support/unions/draw';
import { Fixture } from '../tooling/reader-fixture';

const UNIONS = 60;

test('text, fromPlain and writing agree with the model', () => {
  const [cold, warm] = [false, true].map((compile) => new Agreement(new JsonSerializer({ compile })));
  let withNotedTags = 0;
  const property = fc.property(rolls, (roll) => {
    const drawn = Array.from({ length: UNIONS }, (_, index) => {
      const draw = new Draw(roll, 'typescript', `U${index}C`);
      return { draw, spec: draw.union(2), name: `U${index}` };
    }).filter(({ spec }) => isSound(spec));
    const sources = drawn.flatMap(({ draw, spec, name }) => [
      ...[...draw.classes.values()].map(
        ([, own, members]) => `@JsonSerializable() export class ${own} { ${membersSource(members, name, '!')} }`,
      ),
      `export type ${name} = ${sourceOf(spec, name)};`,
      `export const type${name} = t.of<${name}>();`,
    ]);
    const model = `import { JsonSerializable, t } from 'jsonwright';\n${sources.join('\n')}`;
    const built = new Fixture({ 'model.ts': model }, { useDefineForClassFields: false }).build(before())('model');
    for (const { draw, spec, name } of drawn) {
      const type = built[`type${name}`];
      if (JSON.stringify(spec).includes('"p3"')) withNotedTags++;
      for (let i = 0; i < 12; i++) for (const agreement of [cold, warm]) agreement.check(type, draw, spec);
    }
  });
  fc.assert(property, { ...seeded(2), endOnFailure: true });
  warm.expectVariety(20);
  expect(withNotedTags).toBeGreaterThan(5);
}, 600_000);
