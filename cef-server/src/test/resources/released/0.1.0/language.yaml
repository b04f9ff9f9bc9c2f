# The keys and operators that the other patterns leave out.
name: language
key:
  - card
time: timestamp
fields:
  paid: amount
deadline: 10m
until: paid = 99
define:
  low: paid between 0 and 45
  high: not low and abs(paid - 100) < 30 and lower(card) like 'c%'
  risky: risk in (7, 8, 9) or risk is null
  quick: elapsed() <= 20s
parts:
  swing: permute(low, high)
pattern: (swing ~quick? risky{1,2}) | (^ . high+) | (low $)
selection: skip-till-next
window: 6
after-match: restart
