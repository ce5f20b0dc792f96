// Makes up requests from pieces that are odd but may be sent, for holding the servers to one another.

/** Gives `count` requests. They are the same on every run. */
export function oddRequests(count) {
  let state = 1;
  const below = (n) => {
    state = (state * 48271) % 0x7fffffff;
    return state % n;
  };
  const pick = (...choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const seldom = (usual, ...choices) => (below(8) ? usual : pick(...choices));

  const label = () =>
    seldom(
      pick('utf-8', 'UTF8', 'utf-16', 'utf-16be', 'ucs-2', 'latin1', 'ISO-8859-1', 'us-ascii', 'cp1252'),
      ...['koi8-r', '', 'latin-1', 'é', "'utf-8'", 'utf-8 x'],
    );
  const parameter = (name, value) =>
    pick(
      ...[`${name}=${value}`, `${name}=${value}`, `${name.toUpperCase()}="${value}"`, `${name}="${value}`],
      ...[
        `${name}=" \\${value}"x`,
        `${name} =${value}`,
        `${name}= ${value} `,
        name,
        `${name}=`,
        `x${name}=${value}`,
      ],
      ...[`a="b;${name}=${value}"`, `a="\\";${name}=${value}"`, 'a="b,c"', 'a=b"', '=', '', '"', 'a="\\'],
    );
  const mediaType = (essence, name, value) =>
    [essence, ...some(3, () => parameter(name, value()))].join(pick(';', '; ', ' ;\t'));
  const contentType = () =>
    mediaType(seldom('text/plain', 'TEXT/x+y', '*/*', 'text', '', 'a/b/c', 'a /b'), 'charset', label);
  const range = () =>
    mediaType(
      pick(
        'application/jsonl',
        'Application/X-NDJSON',
        'application/json',
        'application/*',
        '*/*',
        'application/jsonld',
      ),
      'q',
      () => pick('0', '0.0', '1', '0.5', '.2', '1.', '2', '-1', '1e-1', '0x1', 'x', '.', '0.1.2'),
    );

  const junk = () =>
    pick('%zz', '%', '%4', '%E2%82', '%FF%C3', '%F0%9F%98', '%ED%A0%80', '%00', '+', ';', '=', '?', '%26');
  const spoilt = (text) =>
    seldom(text, text + junk(), junk() + text, `%${text.charCodeAt(0).toString(16)}${text.slice(1)}`);
  const option = () =>
    pick(
      ...[
        'format=jsonl',
        'format=json',
        'format',
        'lines',
        'lines=false',
        'lineNumbers=true',
        'wrapper=',
        'theme=dark',
      ],
      ...[
        'classes=hljs',
        'firstLine=007',
        'firstLine=0',
        'markedLines=1%2C2',
        'markedLines=',
        'lang=json',
        'x=y',
      ],
    );
  const language = () => seldom('go', 'JSON', 'html', '', 'j%C5%BFon', 'klingon');
  const route = () => {
    const name = pick('tokens', 'tokens', 'highlight');
    return seldom(
      `/${name}`,
      `/a/../${name}`,
      `/./${name}`,
      `/%2E%2e/${name}`,
      `/${name}/`,
      `/${name}/.`,
      `/${name}%2F`,
      '/%6cangs',
    );
  };

  const mark = () => seldom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb], [0xff]);
  const piece = () =>
    pick(
      ...[
        [0x61, 0x20],
        [0x31, 0],
        [0, 0x22],
        [13, 10],
        [0xc3, 0xa9],
        [0xf0, 0x9f, 0x98, 0x80],
        [0xef, 0xbf, 0xbd],
      ],
      seldom([0x20], [0x81, 0x8d, 0x8f, 0x90, 0x9d, 0x80], [0xef, 0xbf], [0xed, 0xa0, 0x80], [0xc0, 0x80]),
      seldom(
        [0x2b, 0x20],
        [0x3d, 0xd8],
        [0, 0xde],
        [0xd8, 0x3d],
        [0xde, 0],
        [0xd8, 0xd8, 0xd8, 0xd8],
        [0xdc, 0xdc, 0xdc, 0xdc],
      ),
    );
  const field = (usual) =>
    seldom(usual, 'null', '1e999', '[]', '"\\ud800"', '"a\\udc00\\ud83d\\ude00"', '""');
  const withGrammar = () =>
    `{"grammar":${field('"[a-z]+ -> word"')},"${seldom('text', 'Text', 't\\u0065xt')}":${field('"a b"')}` +
    `${seldom('', `,"syntax":${field('"munch"')}`, ',"text":"again"', ',"x":1e999', ',')}}${seldom('', ' \n', '{}')}`;

  return Array.from({ length: count }, () => {
    const posted = below(8) === 0;
    const pairs = [...(posted ? [] : [`lang=${language()}`]), ...some(2, option)].map(spoilt);
    const headers = [
      ...some(posted ? 0 : 2, () => ['content-type', contentType()]),
      ...some(3, () => ['accept', range()]),
      ...seldom(
        [],
        ...['gzip', 'Identity', 'identity, BR', ',', ''].map((coding) => [['content-encoding', coding]]),
      ),
    ].map(([name, value]) => [name, value.trim()]);
    return {
      method: seldom('POST', 'POST', 'POST', 'PUT'),
      path: `${route()}?${pairs.join(seldom('&', '&&', ';'))}`,
      headers,
      body: posted ? Buffer.from(withGrammar()) : Buffer.from([mark(), ...some(8, piece)].flat()),
      hasLength: below(3) > 0,
    };
  });
}
