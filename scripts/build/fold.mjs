// Terser folds constants and conditions further than the minifiers of most apps do. Names and functions stay as they are.
import { minify } from 'terser';

export const fold = {
  name: 'fold',
  async renderChunk(code, { name }, { format }) {
    if (format !== 'es' || !['model', 'engine', 'main'].includes(name)) return null;
    const folded = await minify(code, {
      module: true,
      ecma: 2020,
      mangle: false,
      keep_classnames: true,
      compress: { passes: 2, inline: false, reduce_funcs: false },
      format: { beautify: true, indent_level: 2, preserve_annotations: true },
      sourceMap: true,
    });
    // Terser would name each arrow after its first parameter, and a stack trace would show that.
    const mappings = folded.decoded_map.mappings.map((line) => line.map((segment) => segment.slice(0, 4)));
    return { code: folded.code, map: { ...folded.decoded_map, names: [], mappings } };
  },
};
