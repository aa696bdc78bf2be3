import { defineRule } from '../src/engine/rule.js';

const SIDECARS = ['shx', 'dbf', 'prj'] as const;

export default defineRule({
  meta: {
    description: 'Require a shapefile to have its .shx, .dbf and .prj',
    demandsAllFiles: true,
    messages: {
      shx: 'The shapefile has no .shx, the index without which QGIS and ArcGIS will not open it',
      dbf: 'The shapefile has no .dbf, so its records have no attributes',
      prj: 'The shapefile has no .prj, so nothing says what coordinate system it is in',
    },
    schema: {
      optional: {
        type: 'array',
        items: { type: 'string', enum: [...SIDECARS, '.shx', '.dbf', '.prj'] },
        default: [],
        description: 'The extensions of the files that may be missing',
      },
    },
    needs: () => ({ kinds: [], properties: [] }),
  },
  create(context) {
    const { missingFiles, options } = context;
    const missing = SIDECARS.filter(
      (extension) => missingFiles.includes(extension) && !options.optional.some((name) => name.endsWith(extension)),
    );
    return missing.length === 0 ? {} : { Layer: () => missing.forEach((messageId) => context.report({ messageId })) };
  },
});
