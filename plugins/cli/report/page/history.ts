import type OlMap from 'ol/Map.js';
import { byId } from './dom.js';

/** Back and forward through the views that the map has come to rest in. */
export function trackViews(map: OlMap): void {
  const view = map.getView();
  const [back, forward] = [byId<HTMLButtonElement>('back'), byId<HTMLButtonElement>('forward')];
  const views: [x: number, y: number, resolution: number][] = [];
  let at = -1;

  function update(): void {
    const [x, y] = view.getCenter()!;
    const now: (typeof views)[number] = [x, y, view.getResolution()!];
    if (String(now) !== String(views[at])) views.splice(++at, Infinity, now);
    back.disabled = at === 0;
    forward.disabled = at === views.length - 1;
  }

  function go(step: number): void {
    const [x, y, resolution] = views[(at += step)];
    view.setResolution(resolution);
    view.setCenter([x, y]);
    update();
  }

  map.on('moveend', update);
  back.onclick = () => go(-1);
  forward.onclick = () => go(1);
  update();
}
