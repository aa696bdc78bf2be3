// Keeps ol-ext's UndoRedo true to what became of an edit.
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import { reshape } from './snapshot.js';

interface Step {
  readonly feature?: Feature;
}

interface StepEvent {
  readonly type: 'undo' | 'redo';
  readonly action: Step;
}

interface UndoRedo {
  getStack(type: 'undo'): Step[];
  abort(): void;
  blockStart(name: string): void;
  blockEnd(): void;
  on(types: StepEvent['type'][], listener: (event: StepEvent) => void): unknown;
}

/** A change that UndoRedo did not see, with the geometry to go back and forth to. */
export interface Reshaping {
  readonly feature: Feature;
  readonly undo: Geometry;
  readonly redo: Geometry;
}

export const isUndoRedo = (interaction: Interaction): interaction is Interaction & UndoRedo =>
  'blockStart' in interaction && 'getStack' in interaction && 'abort' in interaction;

const attached = new WeakMap<Step, readonly Reshaping[]>();

function replay({ type, action }: StepEvent): void {
  for (const reshaping of attached.get(action) ?? []) reshape(reshaping.feature, reshaping[type]);
}

/** The steps that the UndoRedo interactions of a map record from now on. */
export class History {
  private readonly marks: { history: UndoRedo; earlier: Set<Step> }[];

  /** A tool may already have added what it has `drawn`. */
  constructor(map: OlMap, drawn?: Feature) {
    const histories = map.getInteractions().getArray().filter(isUndoRedo);
    this.marks = histories
      .filter((history) => history.getActive())
      .map((history) => {
        const steps = history.getStack('undo');
        const isDrawn = drawn !== undefined && steps.at(-1)?.feature === drawn;
        return { history, earlier: new Set(isDrawn ? steps.slice(0, -1) : steps) };
      });
  }

  /** Takes a refused edit out, with its undoing. Otherwise "undo" would bring it back. */
  forget(): void {
    for (const { history, earlier } of this.marks)
      for (let count = stepsSince(history, earlier).length; count > 0; count--) history.abort();
  }

  /** Makes these changes part of the edit's step, or a step of their own if it has none. */
  attach(reshapings: readonly Reshaping[]): void {
    for (const { history, earlier } of reshapings.length > 0 ? this.marks : []) {
      // The edit was itself an undo.
      if (history.getStack('undo').length < earlier.size) continue;
      if (stepsSince(history, earlier).length === 0) {
        history.blockStart('edit');
        history.blockEnd();
      }
      attached.set(stepsSince(history, earlier)[0], reshapings);
      history.on(['undo', 'redo'], replay);
    }
  }
}

const stepsSince = (history: UndoRedo, earlier: ReadonlySet<Step>): Step[] =>
  history.getStack('undo').filter((step) => !earlier.has(step));
