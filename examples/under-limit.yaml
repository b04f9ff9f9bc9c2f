# Four payments in a row just under 1,000, where a bank might start to check.
name: under-limit
key: card
time: timestamp
define:
  near: amount >= 950 and amount < 1000
pattern: near{4}
after-match: restart
forecast:
  within: 4
