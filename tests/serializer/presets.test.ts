import { presets, t } from 'jsonwright';
import { inBothModes } from '../support/modes';

inBothModes('presets', (json) => {
  test('the System.Text.Json and Json.NET presets read what those write', () => {
    enum Level {
      Low,
      High,
    }
    const type = t.object({ Level: t.enum(Level), Count: t.int(), Data: t.bytes() });
    const value = { Level: Level.High, Count: 2, Data: Uint8Array.of(1) };
    expect(json.serialize(value, { ...presets.systemTextJsonWeb, type })).toBe('{"level":1,"count":2,"data":"AQ=="}');
    expect(json.deserialize('{"level":1,"count":"2","data":"AQ=="}', type, presets.systemTextJsonWeb)).toEqual(value);
    expect(
      json.deserialize(
        '{Level:"High",Count:2.0,Data:{"$type":"System.Byte[]","$value":"AQ=="}}',
        type,
        presets.jsonNet,
      ),
    ).toEqual(value);
  });
});
