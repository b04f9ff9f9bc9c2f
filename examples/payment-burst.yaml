# Six payments within 100 seconds. Starting at ~busy gives one match however long the burst lasts.
name: payment-burst
key: card
time: timestamp
define:
  busy: transactionsWithin(100s) >= 6
pattern: ~busy busy
features:
  - bins(transactionsWithin(100s), 2, 3, 4, 5)
  - elapsed() <= 20s
forecast:
  within: 5
