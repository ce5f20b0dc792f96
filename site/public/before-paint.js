// Settles what must not flash while the modules load. src/scheme.ts and src/main.ts take over from there.
{
  let scheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  try {
    scheme = sessionStorage.getItem('munchlex.scheme') ?? localStorage.getItem('munchlex.scheme') ?? scheme;
  } catch {
    // With no storage there is no choice to recall.
  }
  document.documentElement.style.colorScheme = scheme;
  document.documentElement.classList.toggle('dark', scheme === 'dark');
  // index.html comes with the front page in it, which a link to a view must not show.
  document.documentElement.classList.toggle('in-view', /^#\/./.test(location.hash));
}
