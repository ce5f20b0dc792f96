/** `munchlex/worker`: the HTTP API of docs/http.md, as a fetch handler. core/httpapi is the same for Go. */

import { discardBody, readText, readWholeText, toBody } from './adapters/http/body.js';
import { asEntrypoint, atStartUp, type Handler } from './adapters/http/entrypoint.js';
import { type Compile, PostedGrammars } from './adapters/http/grammars.js';
import { asHtml, warmUp } from './adapters/http/html.js';
import { highlightOptions, wantsLines } from './adapters/http/options.js';
import { asRefusal, badRequest, Refusal } from './adapters/http/refusal.js';
import { asLines, asObject } from './adapters/http/tokens.js';
import type { Limits } from './bridge/engine/grammar-request.js';
import type { Grammar } from './bridge/grammar.js';
import { movedFrom } from './bridge/languages/moved.js';
import { programOf } from './bridge/program.js';

export type { Handler };

export interface HandlerOptions {
  /** The languages to serve: a list, or an object that names them. Their aliases work too. */
  langs?: readonly Grammar[] | Readonly<Record<string, Grammar>>;
  /** The default is 1 MiB. */
  maxBodyBytes?: number;
  /** Pass `compile` from `munchlex/compiler` to let a request bring its own grammar. */
  compile?: Compile;
  /** For those grammars. Any that you leave out is far below its usual default. */
  limits?: Limits;
  /** How many of those grammars to keep compiled. The default is 16. */
  cacheSize?: number;
}

interface Language {
  name: string;
  aliases: string[];
  files: string[];
  grammar: Grammar;
}

function describe(langs: NonNullable<HandlerOptions['langs']>): Language[] {
  const entries = Object.entries(langs).map(([key, given]): Language => {
    const { grammar, description } = programOf(given);
    const { aliases = [], files = [] } = description.properties;
    const name = Array.isArray(langs) ? grammar.name : key;
    if (!name)
      throw new TypeError('munchlex: a grammar with no language line needs a name, as in langs: { calc }');
    return { name, aliases, files, grammar };
  });
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function positive(name: string, value: number): number {
  if (typeof value === 'number' && value >= 1) return value;
  throw new RangeError(`munchlex: ${name} must be a positive number, not ${String(value)}`);
}

/** In a path, an escaped letter is the same as the letter. */
const decodeLetters = (path: string): string => path.replace(/%[67][\da-f]/gi, decodeURIComponent);

const JSON_TYPE = 'application/json';

const headersFor = (type: string) => ({ 'content-type': type, 'x-content-type-options': 'nosniff' });

function json(value: object, status = 200, headers: Record<string, string> = {}): Response {
  return new Response(`${JSON.stringify(value)}\n`, {
    status,
    headers: { ...headersFor(JSON_TYPE), ...headers },
  });
}

/** Makes a fetch handler. It keeps nothing from one request for the next, except compiled grammars. */
export function createHandler(options: HandlerOptions = {}): Handler {
  const languages = describe(options.langs ?? []);
  const maxBodyBytes = positive('maxBodyBytes', options.maxBodyBytes ?? 1 << 20);
  const cacheSize = positive('cacheSize', options.cacheSize ?? 16);
  const posted = options.compile && new PostedGrammars(options.compile, options.limits, cacheSize);
  const byName = new Map(
    [
      ...languages.flatMap(({ aliases, grammar }) => aliases.map((name) => ({ name, grammar }))),
      ...languages,
    ].map(({ name, grammar }) => [name.toLowerCase(), grammar]),
  );
  atStartUp(() => warmUp(languages.map(({ grammar }) => grammar)));

  function namedGrammar(query: URLSearchParams): Grammar | undefined {
    const name = query.get('lang');
    const wanted = name?.toLowerCase() ?? '';
    const grammar = byName.get(wanted) ?? byName.get(movedFrom.get(wanted) ?? '');
    if (name && !grammar)
      throw new Refusal(404, 'unknown_language', `no language is called ${name}: GET /langs lists them`);
    if (!name && !posted) throw badRequest('name a language with ?lang=: this server takes no grammars');
    return grammar;
  }

  async function readWhole(request: Request, grammar: Grammar | undefined) {
    const text = await readWholeText(request, maxBodyBytes);
    return grammar ? { grammar, text } : posted!.read(text);
  }

  async function tokens(request: Request, query: URLSearchParams): Promise<Response> {
    const lines = wantsLines(request, query);
    const named = namedGrammar(query);
    let pieces: AsyncGenerator<string>;
    // Most clients that give a length read nothing until they have sent it all, and would block an early answer.
    if (lines && named && !request.headers.has('content-length')) {
      pieces = asLines(named, readText(request, maxBodyBytes));
    } else {
      const { grammar, text } = await readWhole(request, named);
      pieces = (lines ? asLines : asObject)(grammar, [text]);
    }
    return new Response(await toBody(pieces), {
      headers: headersFor(lines ? 'application/x-ndjson' : JSON_TYPE),
    });
  }

  async function highlight(request: Request, query: URLSearchParams): Promise<Response> {
    const chosen = highlightOptions(query);
    const { grammar, text } = await readWhole(request, namedGrammar(query));
    return new Response(await toBody(asHtml(grammar, text, chosen)), {
      headers: headersFor('text/html; charset=utf-8'),
    });
  }

  const list = () => json({ langs: languages.map(({ name, aliases, files }) => ({ name, aliases, files })) });

  const routes = new Map([
    ['/tokens', { methods: ['POST'], answer: tokens }],
    ['/highlight', { methods: ['POST'], answer: highlight }],
    ['/langs', { methods: ['GET', 'HEAD'], answer: async () => list() }],
  ]);

  return asEntrypoint(async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    const path = decodeLetters(pathname);
    const route = routes.get(path);
    const allow = route?.methods.join(', ') ?? '';
    try {
      if (!route)
        throw new Refusal(404, 'not_found', 'the routes are POST /tokens, POST /highlight and GET /langs');
      if (!route.methods.includes(request.method))
        throw new Refusal(405, 'wrong_method', `${path} takes ${allow}`).withHeader('allow', allow);
      return await route.answer(request, searchParams);
    } catch (error) {
      const refusal = asRefusal(error);
      await discardBody(request);
      return json(refusal, refusal.status, refusal.headers);
    }
  });
}
