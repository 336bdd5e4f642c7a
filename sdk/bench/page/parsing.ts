// Real code: acorn parses a large file, with a span around every statement and a count of every token.
import { trace as otel, ROOT_CONTEXT } from '@opentelemetry/api';
import { Parser } from 'acorn';
import { createTrace } from 'json-tracer';
import { otelMeter, otelTracer } from './open-telemetry.ts';
import type { Contenders } from './race.ts';
import { sumOf, watched } from './watched.ts';

const OPTIONS = { ecmaVersion: 'latest' } as const;

class TracedParser extends Parser {
  tracer;

  parseStatement(context, topLevel, exports) {
    const outer = this.tracer;
    const node = outer.span(this.type.label, (inner) => {
      this.tracer = inner;
      return super.parseStatement(context, topLevel, exports);
    });
    this.tracer = outer;
    return node;
  }

  next(ignoreEscapes) {
    this.tracer.count('tokens');
    super.next(ignoreEscapes);
  }
}

class OtelParser extends Parser {
  tracer;
  tokens;
  parent = ROOT_CONTEXT;

  parseStatement(context, topLevel, exports) {
    const outer = this.parent;
    const span = this.tracer.startSpan(this.type.label, undefined, outer);
    this.parent = otel.setSpan(outer, span);
    const node = super.parseStatement(context, topLevel, exports);
    span.end();
    this.parent = outer;
    return node;
  }

  next(ignoreEscapes) {
    this.tokens.add(1);
    super.next(ignoreEscapes);
  }
}

interface Census {
  statements: number;
  tokens: number;
}

/** What a parse of `source` has to record. */
export function census(source: string): Census {
  const found = { statements: 0, tokens: 0 };
  const tracer = {
    span: (_key, body) => ++found.statements && body(tracer),
    count: () => found.tokens++,
  };
  Object.assign(new TracedParser(OPTIONS, source), { tracer }).parse();
  return found;
}

export function parsing(source: string, { statements, tokens }: Census): Contenders {
  const parses = (spans: number, counted: number): number =>
    spans / statements === counted / tokens ? spans / statements : Number.NaN;
  const repeat = (make: () => Parser) => {
    let whole = 0;
    return {
      loop(calls: number) {
        for (let i = 0; i < calls; i++) if (make().parse().end === source.length) whole++;
      },
      done: () => whole,
    };
  };
  const traced = (tracer) => repeat(() => Object.assign(new TracedParser(OPTIONS, source), { tracer }));
  const { tracer, flush, exported } = otelTracer();
  const { meter, recorded } = otelMeter();
  const counter = meter.createCounter('tokens');
  return {
    plain: repeat(() => new Parser(OPTIONS, source)),
    disabled: traced(createTrace({ name: 'bench', enabled: false }).tracer),
    live: watched(
      (t) => traced(t).loop,
      (tree) => parses(sumOf('count', tree), sumOf('tokens', tree)),
    ),
    otel: {
      loop: repeat(() => Object.assign(new OtelParser(OPTIONS, source), { tracer, tokens: counter })).loop,
      close: flush,
      done: async () => parses(exported(), await recorded()),
    },
  };
}
