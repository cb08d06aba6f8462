import { JsonSerializer } from '../../dist/index.js';

/**
 * A model in neutral terms, from which each peer's own model is made. The peers get an easier task: their properties
 * are named as in the JSON, and a Unix time stays a number.
 */
export function outline(root) {
  const { resolver } = new JsonSerializer();
  const classes = new Map();
  const visit = (type, tag) => {
    const contract = resolver.resolve(type);
    switch (contract.kind) {
      case 'object': {
        if (!classes.has(contract.type)) {
          const model = { kind: 'class', name: `${contract.type.name}${classes.size}`, tag, members: [] };
          classes.set(contract.type, model);
          if (tag) model.members.push({ key: 'type', of: { kind: 'literal', values: [tag] } });
          model.members.push(...contract.members.map((member) => ({ key: member.name, of: visit(member.type) })));
          // A class comes after those that it uses.
          classes.delete(contract.type);
          classes.set(contract.type, model);
        }
        return classes.get(contract.type);
      }
      case 'union':
        return { kind: 'union', cases: contract.cases.map((item) => visit(item.type, item.tags[0])) };
      case 'date':
        return { kind: contract.format ? 'int' : 'date' };
      case 'tuple':
        return { kind: 'tuple', of: visit(contract.items[0]), length: contract.items.length };
      default:
        return {
          kind: contract.kind,
          values: contract.values,
          of: (contract.item ?? contract.inner) && visit(contract.item ?? contract.inner),
        };
    }
  };
  return { root: visit(root), classes: [...classes.values()] };
}
