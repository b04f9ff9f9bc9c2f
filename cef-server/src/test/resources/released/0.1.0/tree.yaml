# Looks back by prev() and by a plugin's memory; its features are found, and it forecasts in time.
version: 1
name: tree
key: card
time: timestamp
gap: 1h
define:
  rise: amount > prev(amount)
  busy: transactionsWithin(60s) >= 3 and amount > prev(amount, 2)
pattern: rise rise busy
features:
  - auto(amount, risk)
forecast:
  within: 2m
model:
  order: 2
