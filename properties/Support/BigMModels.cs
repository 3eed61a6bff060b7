namespace PureCorrect.Properties.Support;

/// <summary>Small models in which binaries switch rows on and off, with M up to 1e12 and bounds up to 1e20.</summary>
public static class BigMModels
{
    private const double Inf = double.PositiveInfinity;

    public static LinearModel Of(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var amounts = Enumerable.Range(0, random.Next(1, 4)).Select(j => $"x{j}").ToArray();
        var switches = Enumerable.Range(0, random.Next(1, 4)).Select(j => $"y{j}").ToArray();
        ValueList<(double, string)> Sum(string[] names) =>
            [
                .. names
                    .OrderBy(_ => random.Next())
                    .Take(random.Next(1, 3))
                    .Select(name => (Any(1.0, 1, -1, 2, -3), name)),
            ];

        LinearRow Row(int index)
        {
            var (name, bigM) = ($"r{index}", Math.Pow(10, random.Next(3, 13)));
            var side = random.Next(-4, 9) * Any(1, 1, 0.5, 1.0 / 1024);
            return random.Next(7) switch
            {
                0 or 1 => new(name, [.. Sum(amounts), (-bigM, Any(switches))], Upper: Any(0, side)),
                2 => new(name, [.. Sum(amounts), (bigM, Any(switches))], Upper: bigM + side),
                3 => new(name, Sum(switches), Upper: random.Next(-1, 3) / Any(1.0, 2)),
                4 => new(name, [.. Sum(amounts), .. Sum(switches)], side, Any(side, side + 1, Inf)),
                _ => new(name, Sum(amounts), Lower: side),
            };
        }

        // An amount that needs its switch, and a switch that may not be fully on, conflict only in whole numbers.
        LinearRow[] linked =
        [
            new("link", [(1, amounts[0]), (-Math.Pow(10, random.Next(3, 13)), switches[0])], Upper: 0),
            new("need", [(1, amounts[0])], Lower: Any(1.0 / 1024, 0.5, 3)),
            new("limit", [.. switches.Select(name => (1.0, name))], Upper: Any(0.5, 0.5, 1)),
        ];
        var rows = Enumerable.Range(0, random.Next(1, 6)).Select(Row).Concat(linked.Take(Any(0, 2, 3)));
        var variables = amounts
            .Select(name => new Variable(name, Any(0, 0, 0, -1e12, -1e20, -Inf), Any(10, 1e6, 1e12, 1e20, Inf)))
            .Concat(switches.Select(name => new Variable(name, 0, 1, true)));
        return LinearModel.Create([.. variables], [.. rows]).Value();
    }
}
