name: adapting
key: card
time: timestamp
define:
  large: amount >= 60
pattern: large large
features:
  - quantiles(amount, 3)
forecast:
  within: 2
model:
  order: 2
