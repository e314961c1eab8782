set nodes;
set edges within nodes cross nodes;
var x{nodes} binary;
s.t. edge{(i, j) in edges}: x[i] + x[j] <= 1;
