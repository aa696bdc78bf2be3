import { point } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode, GeometryNode } from '../src/engine/rule.js';
import { partsWithin } from '../src/geometry/space/parting.js';
import { meetingPlace } from '../src/geometry/space/places.js';
import { findOverlap } from '../src/geometry/space/solids.js';
import { rulerFor } from './support/measures.js';
import { isShell, nearestEdge, shellOf } from './support/shells.js';

/** It only words a message. */
const HAIR = 0.001;

const solidsOf = (feature: FeatureNode): GeometryNode[] =>
  feature.geometries.filter((geometry) => isShell(geometry) && shellOf(geometry).unsound.size === 0);

export default defineRule({
  meta: {
    description: 'Disallow solids that pass through or hold one another',
    messages: {
      through: '{{feature}} passes into polygon {{otherFace}} of {{other}} at {{place}}, near its own edge {{edge}}',
      hair: '{{feature}} enters {{other}} by a hair at {{place}}; if they are meant to share a face, set a tolerance of {{hair}}',
      inside: '{{feature}} lies inside {{other}}, at {{place}}',
      around: '{{feature}} holds {{other}}, at {{place}}',
    },
    schema: {
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'Ignore solids that a move this long would part',
      },
    },
    scope: 'neighbors',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create(context) {
    function overlaps(own: GeometryNode, theirs: GeometryNode): boolean {
      const [shell, otherShell, other] = [shellOf(own), shellOf(theirs), theirs.feature];
      const [a, b] = [shell.solid, otherShell.solid];
      const contact = findOverlap(a, b);
      const partsBy = (distance: number): boolean =>
        partsWithin(a, b, distance, rulerFor(context.settings, own.feature));
      const { tolerance } = context.options;
      if (!contact || (tolerance > 0 && partsBy(tolerance))) return false;

      const [i, j] = contact;
      const place =
        i < 0 ? b.triangles[j][0] : j < 0 ? a.triangles[i][0] : meetingPlace(a.triangles[i], b.triangles[j]);
      const { node = own, vertex, name: edge } = i < 0 ? {} : nearestEdge(own, shell.faceOf(i), place);
      const data = { other, place, edge, hair: HAIR, otherFace: j < 0 ? '' : otherShell.faceOf(j) };
      const messageId = i < 0 ? 'around' : j < 0 ? 'inside' : tolerance < HAIR && partsBy(HAIR) ? 'hair' : 'through';
      context.report({ node, vertex, messageId, data, geometry: point([...place]).geometry, related: [other] });
      return true;
    }
    return {
      Feature(feature) {
        const solids = solidsOf(feature);
        for (const other of solids.length > 0 ? context.neighbors(feature) : []) {
          if (other.index < feature.index)
            solids.some((own) => solidsOf(other).some((theirs) => overlaps(own, theirs)));
        }
      },
    };
  },
});
