# Two changes of country in a row, each within ten minutes. Starting at ~hop gives one match for a journey.
name: impossible-travel
key: card
time: timestamp
define:
  hop: countryChanged and elapsed() <= 10m
pattern: ~hop hop hop
forecast:
  within: 2
