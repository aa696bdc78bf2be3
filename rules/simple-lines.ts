import { nameOf, selfContacts, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require lines to be simple in the OGC sense',
    messages: {
      meets: '{{Line}} of {{feature}} meets {{other}} at {{place}}',
      overlaps: '{{Line}} of {{feature}} runs over {{other}} from {{place}} to {{end}}',
      tooTangled: '{{Line}} of {{feature}} meets itself or other lines too often to check it to its end',
    },
    brief: {
      meets: 'This line crosses or touches itself',
      overlaps: 'This line runs over itself',
      tooTangled: 'This line is too tangled to check',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const found of selfContacts(geometry)) {
        const Line = titleOf(found.node);
        if (found.kind === 'unchecked') {
          context.report({ ...found, messageId: 'tooTangled', data: { Line } });
          continue;
        }
        const other = found.other.node === found.node ? 'itself' : `its ${nameOf(found.other.node)}`;
        const data = { Line, other, place: found.place, end: found.kind === 'overlap' ? found.end : found.place };
        if (!context.report({ ...found, messageId: found.kind === 'point' ? 'meets' : 'overlaps', data })) return;
      }
    },
  }),
});
