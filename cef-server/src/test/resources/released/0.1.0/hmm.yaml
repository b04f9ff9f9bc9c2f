name: hmm
key: card
time: timestamp
define:
  rise: amountDiff > 0
pattern: rise{3}
forecast:
  within: 4
model:
  kind: hmm
  scope: key
