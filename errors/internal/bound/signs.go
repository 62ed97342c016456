package bound

import "example.com/qpest.git/errors/ledger"

// SignFloor comes from the exact solution. See "Thresholding and signs" in docs/errors.md.
var SignFloor = given("sign_floor", "Distance of the optimum from the same weights with the signs of the mean returns")

// AssumedSigns is the error of taking each weight's sign from its mean return.
var AssumedSigns = rule(ledger.Signs, "assumed signs", "sign_floor", noFree)
