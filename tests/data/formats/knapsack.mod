/* The same program as knapsack.lp. */
set items;
param size{items};
var take{items} binary;
var n integer >= 0, <= 2;
maximize profit: sum{i in items} take[i];
s.t. weight: sum{i in items} size[i] / 3 * take[i] + 2 / 3 * n <= 3;
solve;
printf "%g\n", n > "result.txt";
data;
set items := a b c;
param size := a 3 b 4 c 5;
end;
