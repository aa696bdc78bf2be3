import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';

function tinted(rgb: string, opacity: number, width: number, radius: number, zIndex = 0): Style {
  const fill = new Fill({ color: `rgba(${rgb}, ${opacity})` });
  const stroke = new Stroke({ color: `rgb(${rgb})`, width });
  return new Style({ fill, stroke, image: new CircleStyle({ radius, fill, stroke }), zIndex });
}

const LAYER_COLORS = ['100, 116, 139', '13, 148, 136', '124, 58, 237', '101, 163, 13'];

const DATA_STYLES = LAYER_COLORS.map((rgb) => tinted(rgb, 0.12, 0.75, 2.5));

export const dataStyle = (layer: number): Style => DATA_STYLES[layer % DATA_STYLES.length];
export const WARNING = tinted('217, 119, 6', 0.3, 1.25, 3);
export const ERROR = tinted('220, 38, 38', 0.35, 2, 5, 1);
export const PICKED_FEATURE = tinted('37, 99, 235', 0.1, 2, 4);
export const PICKED_FAULT = tinted('220, 38, 38', 0.25, 3, 11, 1);

export function vertexStyle(label: string): Style {
  const [ink, paper] = ['#1e3a8a', '#fff'];
  return new Style({
    zIndex: 2,
    image: new CircleStyle({
      radius: 3.5,
      fill: new Fill({ color: paper }),
      stroke: new Stroke({ color: ink, width: 1.5 }),
      declutterMode: 'none',
    }),
    text: new Text({
      text: label,
      font: '600 13px system-ui, sans-serif',
      offsetY: -14,
      fill: new Fill({ color: ink }),
      stroke: new Stroke({ color: paper, width: 4 }),
    }),
  });
}
