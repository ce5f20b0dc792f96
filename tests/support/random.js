/** Gives random choices that are the same for the same seed. */
export function seeded(seed) {
  const below = (n) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return (seed >>> 8) % n;
  };
  const pick = (...choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make).join('');
  return { below, pick, several };
}
