/** Union-find over whole numbers. A set is named by its least member. */
export class DisjointSets {
  private readonly parents: number[] = [];

  find(member: number): number {
    const { parents } = this;
    while (parents.length <= member) parents.push(parents.length);
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  /** Returns false if the two were in one set already. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA !== rootB;
  }
}
