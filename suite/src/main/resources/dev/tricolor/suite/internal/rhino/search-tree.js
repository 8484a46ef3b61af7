// Sorts distinct words in a persistent tree: an insertion copies the path to its leaf.
const empty = {
  insert(key) { return new Branch(empty, key, empty); },
  each(visit) {},
};
function Branch(left, key, right) {
  this.left = left;
  this.key = key;
  this.right = right;
}
Branch.prototype.insert = function (key) {
  if (key === this.key) return this;
  return key < this.key
    ? new Branch(this.left.insert(key), this.key, this.right)
    : new Branch(this.left, this.key, this.right.insert(key));
};
Branch.prototype.each = function (visit) {
  this.left.each(visit);
  visit(this.key);
  this.right.each(visit);
};
const sorted = [];
input.split(/\s+/).reduce((tree, word) => tree.insert(word), empty).each((key) => sorted.push(key));
sorted.join(' ');
