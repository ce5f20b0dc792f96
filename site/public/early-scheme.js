// Applies the visitor's colours before a page is first painted. src/scheme.ts takes over from there.
{
  let scheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  try {
    scheme = sessionStorage.getItem('munchlex.scheme') ?? localStorage.getItem('munchlex.scheme') ?? scheme;
  } catch {
    // With no storage there is no choice to recall.
  }
  document.documentElement.style.colorScheme = scheme;
  document.documentElement.classList.toggle('dark', scheme === 'dark');
}
