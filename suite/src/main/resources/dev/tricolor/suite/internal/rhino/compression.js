// Compresses text with a growing dictionary of phrases (LZ78), and expands it again.
function compress(text) {
  const phrases = new Map([['', 0]]);
  const pairs = [];
  let phrase = '';
  for (let letter of text) {
    if (phrases.has(phrase + letter)) {
      phrase += letter;
    } else {
      pairs.push([phrases.get(phrase), letter]);
      phrases.set(phrase + letter, phrases.size);
      phrase = '';
    }
  }
  return pairs.concat([[phrases.get(phrase), '']]);
}
function expand(pairs) {
  const phrases = [''];
  pairs.forEach((pair) => phrases.push(phrases[pair[0]] + pair[1]));
  return phrases.join('');
}
expand(compress(input));
