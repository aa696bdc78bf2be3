import type { Workspace } from '../../geometry/workspace.js';
import type { PropertyAccess, PropertyNames } from './property-access.js';

/** What all the nodes of a run share. */
export interface RunState {
  readonly workspace: Workspace;
  readonly access: PropertyAccess;
}

interface Result {
  readonly analysis: unknown;
  readonly value: unknown;
  /** If the analysis looked at properties: those that it could see. */
  readonly visible: PropertyNames | undefined;
  readonly next: Result | undefined;
}

/** A node that keeps the results of analyses. */
export abstract class Analysed {
  /** There are few, and a Map for each node would cost more than they do. */
  private results: Result | undefined = undefined;

  abstract get run(): RunState;

  analyse<T>(analysis: (node: this) => T): T {
    for (let result = this.results; result; result = result.next) {
      if (result.analysis !== analysis) continue;
      if (result.visible === undefined) return result.value as T;
      if (result.visible !== this.run.access.visible) continue;
      this.run.access.reads++;
      return result.value as T;
    }
    const { access } = this.run;
    const { reads } = access;
    const value = analysis(this);
    this.results = { analysis, value, visible: access.reads > reads ? access.visible : undefined, next: this.results };
    return value;
  }
}
