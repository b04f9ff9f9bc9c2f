# One amount four times in a row. Starting at ~same gives one match however often it comes again.
name: repeated-amount
key: card
time: timestamp
define:
  same: amountDiff = 0
pattern: ~same same{3}
forecast:
  within: 3
