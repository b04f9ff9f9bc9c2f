# Tiny payments that try a stolen card out, then a large one.
name: card-testing
key: card
time: timestamp
define:
  tiny: amount < 2
  large: amount >= 500
pattern: tiny{3} large
forecast:
  within: 5
