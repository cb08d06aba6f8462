import { readFileSync } from 'node:fs';

export function order(i) {
  return {
    id: 100_000 + i,
    placedAt: new Date(1_704_904_759_000 + i * 61_003).toISOString(),
    paid: i % 3 === 0,
    note: `Please leave it at door ${i % 90}`,
    customer: { id: 5000 + (i % 700), name: `Customer ${i % 700}`, email: `customer${i % 700}@example.com` },
    lines: [0, 1, 2].map((n) => ({
      sku: `SKU-${10_000 + ((i * 7 + n * 131) % 9000)}-A`,
      quantity: 1 + ((i + n) % 9),
      unitPrice: (199 + ((i * 37 + n) % 9000)) / 100,
    })),
  };
}

function shape(i) {
  const [x, y] = [(i * 37) % 1000, ((i * 91) % 1000) / 4];
  return [
    { type: 'circle', x, y, radius: 1 + (i % 50) / 2 },
    { type: 'rectangle', x, y, width: i % 300, height: i % 200 },
    { type: 'label', text: `Label number ${i}`, bold: i % 2 === 0 },
  ][(i * 7 + (i >> 2)) % 3];
}

export const many = (count, make) => JSON.stringify(Array.from({ length: count }, (_, i) => make(i)));
const document = (name) => (corpus) => readFileSync(`${corpus}/documents/${name}.json`, 'utf8');

export const WORKLOADS = {
  order: { text: () => JSON.stringify(order(1)), type: (models) => models.Order, batch: 500 },
  orders: { text: () => many(2000, order), type: (models) => [models.Order] },
  unions: { text: () => many(5000, shape), type: (models) => [models.Shape] },
  canada: { text: document('canada'), type: (models) => models.Canada, needsCorpus: true },
  citm: { text: document('citm_catalog'), type: (models) => models.Catalog, needsCorpus: true },
  twitter: { text: document('twitter'), type: (models) => models.twitterModel(Number), needsCorpus: true },
};
