import { asArea, asLength, lengthOf, shortSegments, smallPolygons, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { GeometryNode, LineNode, RingNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require polygons, lines and segments to have a least size',
    messages: {
      smallPolygon: '{{feature}} has an area of {{size}}, less than {{least}}',
      smallPart: 'Part {{part}} of {{feature}} has an area of {{size}}, less than {{least}}',
      shortLine: '{{Path}} of {{feature}} is {{size}} long, less than {{least}}',
      shortSegment: '{{Path}} of {{feature}} has a segment of {{size}} at {{place}}, less than {{least}}',
    },
    brief: {
      smallPolygon: 'This shape is smaller than {{least}} {{unit}}',
      smallPart: 'This part is smaller than {{least}} {{unit}}',
      shortLine: 'This line is shorter than {{least}} {{unit}}',
      shortSegment: 'This edge is shorter than {{least}} {{unit}}',
    },
    awaitsFinish: true,
    schema: {
      area: { type: 'number', minimum: 0, description: 'The least area of a polygon' },
      length: { type: 'number', minimum: 0, description: 'The least length of a line' },
      segment: { type: 'number', minimum: 0, description: 'The least length of a segment of a line or ring' },
    },
  },
  create(context) {
    const { area, length, segment } = context.options;
    if ((area ?? length ?? segment) === undefined)
      throw new Error('Set at least one of the options area, length and segment');

    function checkArea(geometry: GeometryNode): void {
      if (area === undefined) return;
      const { type, units } = geometry;
      for (const small of smallPolygons(geometry, { area })) {
        const data = { part: small.node.index, size: asArea(small.area, units), least: asArea(area, units) };
        if (!context.report({ ...small, messageId: type === 'Polygon' ? 'smallPolygon' : 'smallPart', data })) return;
      }
    }
    function checkPath(path: LineNode | RingNode): void {
      const wordsFor = (size: number, least: number): Record<string, unknown> => ({
        Path: titleOf(path),
        size: asLength(size, path.geometry.units),
        least: asLength(least, path.geometry.units),
      });
      if (length !== undefined && path.kind === 'Line' && path.length > 0 && lengthOf(path) < length)
        context.report({ messageId: 'shortLine', data: wordsFor(lengthOf(path), length) });
      if (segment === undefined) return;
      for (const short of shortSegments(path, { length: segment })) {
        const data = { ...wordsFor(short.length, segment), place: short.geometry.coordinates[0] };
        if (!context.report({ ...short, messageId: 'shortSegment', data })) return;
      }
    }
    return { Geometry: checkArea, Line: checkPath, ...(segment !== undefined && { Ring: checkPath }) };
  },
});
