# Eight payments, each 100 or more below the last.
name: falling-amounts
key: card
time: timestamp
define:
  fall: amountDiff <= -100
pattern: fall{7}
after-match: restart
features:
  - bins(amountRatio, 1, 3)
forecast:
  within: 8
