# Detects seven rises in a row on one card, in the output of "cef generate cards". Prints the card and the time.
BEGIN { FS = "," }
NR > 1 {
  amount = $3 + 0
  if (($2 in last) && amount > last[$2]) {
    if (++rises[$2] >= 7) print $2, $1
  } else rises[$2] = 0
  last[$2] = amount
}
