import { t } from 'jsonwright';
import { inBothModes, issueOf } from '../support/modes';

inBothModes('input that could cost too much', (json) => {
  test.each([
    ['1e-999', undefined, '1e-999'],
    ['0e-999', 1, '0.0'],
    ['-0.00120e1', 4, '-0.0120'],
    ['0.0012e4', 0, '12'],
    ['0.0012e2', 2, '0.12'],
    ['1200e-2', 0, '12'],
    ['1.50e3', 1, '1500.0'],
  ])('the decimal %s at scale %s is %s', (digits, scale, written) => {
    expect(json.serialize(digits, { type: t.decimal({ scale }) })).toBe(written);
  });

  const long = 'é'.repeat(1001);
  const url = t.url({ base: 'https://example.com' });

  test.each([
    `http://${long}`,
    ` HT\tTPS:\\\\user@${long}/`,
    `ws:${long}`,
    `//${long}`,
    `file://${long}@`,
    `http://${'%C3%A9'.repeat(200)}`,
    `http://x\nn--${'a'.repeat(1001)}`,
  ])('%#: a long international host is refused', (text) => {
    expect(issueOf(() => json.fromPlain(text, url)).code).toBe('limit');
  });

  test('and is not written', () => {
    expect(issueOf(() => json.toPlain(new URL(`http://${'é.'.repeat(200)}com`), { type: url })).code).toBe('limit');
  });

  test.each([
    `http://bücher.example/${long}`,
    `http://user:${long}@example.com`,
    `http://${'a'.repeat(1001)}`,
    `data:,${long}`,
    `file:///${long}`,
    `/${long}`,
  ])('%#: any other long URL is read', (text) => {
    expect(json.fromPlain(text, url).href).toBe(new URL(text, 'https://example.com').href);
  });

  test('a call that used up its suggestions takes none from the next', () => {
    const colour = t.enum({ Red: 0, Green: 1 });
    expect(json.fromPlain(Array(6000).fill('Gren'), [t.oneOf(colour, t.raw())])).toHaveLength(6000);
    expect(issueOf(() => json.fromPlain('Gren', colour)).message).toContain('Did you mean "Green"?');
  });
});
