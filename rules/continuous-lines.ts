import type { Position } from 'geojson';
import { asLength, distanceBetween } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { PathNode } from '../src/engine/rule.js';

const endsOf = (line: PathNode): Position[] => [line.position(0), line.position(line.length - 1)];

export default defineRule({
  meta: {
    description: "Require a MultiLineString's parts to join head to tail",
    messages: {
      gap: 'Line {{part}} of {{feature}} does not join line {{previous}}: there is a gap of {{length}} from {{from}} to {{to}}',
      reversed: 'Line {{part}} of {{feature}} joins its neighbours, but runs the wrong way; reverse it',
    },
    brief: { gap: 'This line has a break of {{length}} {{unit}}', reversed: 'A part of this line runs the wrong way' },
    schema: { tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ends this close count as joined' } },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.type !== 'MultiLineString') return;
      const { tolerance } = context.options;
      const { units } = geometry;
      const joins = (a: Position, b: Position): boolean =>
        tolerance > 0 ? distanceBetween(a, b, units) <= tolerance : a[0] === b[0] && a[1] === b[1];
      const lines = geometry.paths.filter(({ length }) => length > 0);
      let reached: Position | undefined;
      lines.forEach((node, i) => {
        const [start, end] = endsOf(node);
        const onward = i + 1 < lines.length ? endsOf(lines[i + 1]) : [];
        const isJoined = reached !== undefined && (joins(reached, start) || joins(reached, end));
        // A line that joins no earlier one gets its direction from the next.
        const isReversed = isJoined
          ? !joins(reached!, start)
          : onward.some((next) => joins(start, next)) && !onward.some((next) => joins(end, next));
        if (reached && !isJoined) {
          const gap = [reached, isReversed ? end : start];
          const data = {
            part: node.index,
            previous: lines[i - 1].index,
            length: asLength(distanceBetween(gap[0], gap[1], units), units),
            from: gap[0],
            to: gap[1],
          };
          context.report({
            node,
            vertex: isReversed ? node.length - 1 : 0,
            messageId: 'gap',
            data,
            geometry: { type: 'LineString', coordinates: gap },
          });
        }
        if (isReversed) context.report({ node, messageId: 'reversed', data: { part: node.index } });
        reached = isReversed ? start : end;
      });
    },
  }),
});
