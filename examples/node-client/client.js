// Deploys a pattern or a model, feeds it the JSON Lines of standard input, and prints each result as a line of JSON.
// It follows the protocol's rule for broken streams, so nothing is lost or counted twice when the server restarts.
//
//   node client.js CEF.PROTO localhost:PORT PATTERN.yaml|MODEL < events.jsonl
//
// It uses neither TLS nor a token, as suits a server on this machine.
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import grpc from '@grpc/grpc-js';
import loader from '@grpc/proto-loader';

const WINDOW = 500;
const PATIENCE_MS = 60_000;

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

class Feed {
  #producer = randomUUID();
  #unanswered = [];
  #next = 1;
  #received = 0;
  #ended = false;
  #progress = new EventEmitter();
  #client;
  #name;
  #onResponse;
  #call;
  #awaySince;

  constructor(client, name, onResponse) {
    this.#client = client;
    this.#name = name;
    this.#onResponse = onResponse;
    this.#connect();
  }

  async send(event) {
    while (this.#unanswered.length >= WINDOW) await once(this.#progress, 'answer');
    const request = { sequence: this.#next++, event };
    this.#unanswered.push(request);
    this.#call?.write(this.#confirming(request));
  }

  async end() {
    while (this.#unanswered.length > 0) await once(this.#progress, 'answer');
    this.#ended = true;
    this.#call?.end(this.#confirming({}));
  }

  #confirming(request) {
    return { ...request, received: { [this.#name]: this.#received } };
  }

  #connect() {
    if (this.#ended) return;
    const call = (this.#call = this.#client.feed());
    call.on('data', (response) => {
      if (call !== this.#call) return;
      this.#awaySince = undefined;
      if (response.opened) return;
      this.#onResponse(response);
      this.#received = Number(response.through);
      this.#unanswered = this.#unanswered.filter((request) => request.sequence > this.#received);
      this.#progress.emit('answer');
    });
    call.on('error', (error) => {
      this.#call = undefined;
      if (this.#ended) return;
      this.#awaySince ??= Date.now();
      if (error.code !== grpc.status.UNAVAILABLE || Date.now() - this.#awaySince > PATIENCE_MS) fail(error.message, 1);
      setTimeout(() => this.#connect(), 200);
    });
    call.write(this.#confirming({ open: { deployments: [this.#name], producer: this.#producer } }));
    this.#unanswered.forEach((request) => call.write(request));
  }
}

// JSON.parse rounds a whole number from 2^53 on. The server refuses such a key: write it as text.
function toEvent(line, number) {
  const kinds = { string: 'text', number: 'number', boolean: 'flag' };
  const fields = Object.entries(JSON.parse(line))
    .filter(([, value]) => typeof value in kinds)
    .map(([name, value]) => [name, { [kinds[typeof value]]: value }]);
  return { fields: Object.fromEntries(fields), tag: `line ${number}` };
}

function print({ results, refusals }) {
  for (const { kind, key, time, index, tag, forecast } of results) {
    // Nanoseconds do not fit a JavaScript number, so the loader gives 64-bit integers as strings.
    const when = time === undefined ? undefined : new Date(Number(BigInt(time) / 1_000_000n));
    const { probability, positive } = forecast ?? {};
    console.log(JSON.stringify({ type: kind, key, time: when, index: Number(index), tag, probability, positive }));
  }
  for (const { sequence, message } of refusals) console.error(`event ${sequence}: ${message}`);
}

async function main(proto, address, file) {
  const { cef } = grpc.loadPackageDefinition(loader.loadSync(proto, { longs: String, defaults: true, oneofs: true }));
  const client = new cef.v1.Forecasting(address, grpc.credentials.createInsecure(), {
    'grpc.max_reconnect_backoff_ms': 1000,
  });
  const source = /\.ya?ml$/i.test(file) ? { pattern: { text: readFileSync(file, 'utf8') } } : { model: readFileSync(file) };
  const { deployment } = await promisify(client.deploy.bind(client))(source);

  const feed = new Feed(client, deployment.name, print);
  let number = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    number++;
    if (line.trim() === '') continue;
    try {
      await feed.send(toEvent(line.trim(), number));
    } catch (error) {
      console.error(`line ${number} is set aside: ${error.message}; write each event as one JSON object`);
    }
  }
  await feed.end();
}

if (process.argv.length !== 5) fail('usage: node client.js CEF.PROTO HOST:PORT PATTERN.yaml|MODEL < events.jsonl', 2);
main(...process.argv.slice(2)).catch((error) => fail(error.message, 1));
