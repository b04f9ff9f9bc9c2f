// What the page reads of the server's answers. /v1/openapi.json has all of it.

export interface Namespace { name: string; right: "read" | "write" | "admin" }

export interface Forecast {
  probability: number;
  within: number;
  withinSeconds: number | null;
  likeliest: number | null;
  likeliestSeconds: number | null;
  why: { feature: string; value: unknown; effect: number }[];
}

export interface Alert { key: string; alerting: boolean; acknowledged: boolean; time: string | null; eventsToMatch: number | null }

export interface KeyRisk extends Alert { probability: number; forecast: Forecast }

export interface Top { keys: KeyRisk[]; atRisk: number }

export interface KeyState extends Alert {
  open: boolean;
  index: number;
  endsAt: string | null;
  forecast: Forecast | null;
  latest: { index: number; time: string | null; probability: number }[];
  wanted: string;
  context: string[];
}

export interface Measures { brier: number | null; precision: number | null; recall: number | null }

export interface Score extends Measures {
  scored: number;
  ece: number | null;
  leadSeconds: number | null;
  leadEvents: number | null;
  sampledShare: number;
  promised: Measures;
  calibration: { forecasts: number; predicted: number; observed: number }[];
  candidate: { modelSummary: string; score: Score | null; deployed: Score | null; verdict: string; failure: string } | null;
}

export interface Deployment {
  namespace: string;
  name: string;
  revision: number;
  pattern: string;
  modelSummary: string;
  forecasts: boolean;
  threshold: number | null;
  counts: { events: number; matches: number; late: number; refused: number; liveKeys: number } | null;
  streamTime: string | null;
  waiting: number;
  answerSeconds: number;
  longestDistance: number;
  warnings: string[];
  failure: string;
  score: Score | null;
  webhooks: { name: string; backlog: number; dropped: number; failure: string }[];
}

export interface Revision { revision: number; deployedAt: string | null; modelSummary: string; threshold: number | null; restores: number | null; score: Score | null }

export interface MatchRecord {
  type: string;
  key?: string;
  time?: string;
  index: number;
  measures?: Record<string, unknown>;
  events?: { as: string | null; index: number; time?: string }[];
}

/** One screen. `draw` is called again and again while it is shown. */
export interface View { draw(namespaces: Namespace[]): Promise<import("./dom.js").Child[]>; close?(): void }
