version: 2
name: memory
key: card
time: timestamp
gap: 10m
lookup: {file: tiers.csv, on: card}
compute:
  half: amount / 2
where: amount != 13
define:
  risky: risk >= 6
  higher: amount > risky.amount and avg(half, 2m) > 10
pattern: risky higher{2} | risky ~higher* timeout()
window: 90s
measures:
  first: risky.amount
  level: tier
features: auto(risk)
forecast: {within: 1m, every: 30s, horizon: 1m}
