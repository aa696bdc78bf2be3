// When something counts as a habit of the data. The hints of `stylish` and the choices of --init both go by these.

/** The fraction of a layer's features that makes something the rule there, and the one that leaves it an exception. */
export const MOST = 0.8;
const FEW = 0.1;
/** With fewer features than this, no layer is clearly of any kind. */
export const MIN_FEATURES = 4;
/** What occurs this often is a habit of the data. */
export const MANY = 10;
/** More findings than this are too many to read one by one. */
export const FLOOD = 20;

/** Whether so few of a layer's features have a fault as to be exceptions. */
export const areExceptions = (faulty: number, features: number): boolean => faulty <= Math.max(1, FEW * features);

/** Whether so many lines share a stretch with another that they must be routes. */
export const areRoutes = (overlapping: number, lines: number): boolean =>
  lines >= MIN_FEATURES && !areExceptions(overlapping, lines);

export const sum = <T>(items: readonly T[], count: (item: T) => number): number =>
  items.reduce((total, item) => total + count(item), 0);
