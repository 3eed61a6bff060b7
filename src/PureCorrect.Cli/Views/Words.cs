using System.Globalization;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>The wording that the terminal, the JSON and the report share.</summary>
internal static class Words
{
    public static string[] ChangeModes => ["all", "rhs", "nonzeros", "relative"];

    public static string Status(RepairStatus status) =>
        status switch
        {
            RepairStatus.Consistent => "consistent",
            RepairStatus.Optimal => "optimal",
            RepairStatus.BestFound => "best-found",
            _ => "unattained",
        };

    public static string Number(double value, int digits = 7) =>
        value switch
        {
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            0 => "0",
            _ => value.ToString($"g{digits}", CultureInfo.InvariantCulture),
        };

    /// <summary>
    /// Rounds a bound away from what it bounds, so that the printed number is as true as the proved one.
    /// </summary>
    public static string Bound(double value, bool isUpper)
    {
        var shown = double.Parse(value.ToString("E9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        var isOnWrongSide = isUpper ? shown < value : shown > value;
        var lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 9);
        var outward = isUpper ? shown + lastDigit : shown - lastDigit;
        return Number(isOnWrongSide ? outward : shown, 10);
    }

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? string.Empty : "s")}");

    public static string Percent(double share) => $"{(share > 0 ? "+" : string.Empty)}{Number(100 * share, 3)}%";

    public static string Verdict(Repair repair) =>
        repair.Status switch
        {
            RepairStatus.Consistent => $"x meets the model as it is, "
                + $"each row within {Number(Tolerances.Consistent)} of the size of its terms.",
            RepairStatus.Optimal => $"no repair is smaller, to a relative gap of {Number(repair.Gap, 2)}.",
            RepairStatus.BestFound =>
                $"this repair is valid, but a smaller one is not ruled out: the gap is {Number(100 * repair.Gap, 2)}%.",
            _ => "the cost kept falling as x grew, so no repair appears to be the smallest.",
        };

    /// <summary>Describes the problem that a certificate is about.</summary>
    public static string Problem(RepairSettings settings)
    {
        string[] changes =
        [
            "any coefficient or right-hand side",
            "right-hand sides only",
            "nonzero coefficients and right-hand sides",
            "nonzero numbers, measured as fractions",
        ];
        string?[] parts =
        [
            $"change {ChangeModes[(int)settings.Change]} ({changes[(int)settings.Change]})",
            settings.Gamma is { } gamma && double.IsFinite(gamma) ? $"|x|^2 <= {Number(gamma, 15)}" : "no bound on |x|",
            settings.Rho > 0 ? $"rho = {Number(settings.Rho, 15)}" : null,
            settings.ProtectedRows.Count > 0 ? Count(settings.ProtectedRows.Count, "protected row") : null,
            settings.FrozenColumns.Count > 0 ? Count(settings.FrozenColumns.Count, "frozen column") : null,
            settings.Weights.Count(weight => weight != 1) is > 0 and var weighted
                ? Count(weighted, "weighted row")
                : null,
            settings.SoftBounds ? "soft bounds" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public static string GammaNote(Repair repair) =>
        repair switch
        {
            { Gamma: double.PositiveInfinity } => "inf: x is not limited",
            { GammaBinds: true } => $"{Number(repair.Gamma)}, which binds: "
                + "the repair depends on it, and a larger --gamma may allow a smaller change",
            { Status: RepairStatus.Consistent }
            or { Status: RepairStatus.Optimal, Certificate.Settings.Change: ChangeMode.Rhs } =>
                $"{Number(repair.Gamma)}, which does not bind: {SquaredNorm(repair)}",
            _ => $"{Number(repair.Gamma)}, which x does not reach: {SquaredNorm(repair)}; nothing is proved beyond it",
        };

    public static string? IntegerNote(NamedModel model) =>
        model.IntegerColumns.Count == 0
            ? null
            : $"Integrality is ignored: the model has {Count(model.IntegerColumns.Count, "integer variable")}, "
                + "and may have no integer solution even where x exists.";

    /// <summary>Lists what a user should know before acting on a repair.</summary>
    public static IEnumerable<string> Notes(NamedModel model, Repair repair) =>
        new[] { Advice(repair), FillNote(repair), IntegerNote(model) }.OfType<string>();

    private static string SquaredNorm(Repair repair) => $"|x|^2 = {Number(repair.X.Sum(value => value * value), 4)}";

    private static string? Advice(Repair repair) =>
        repair switch
        {
            { Status: RepairStatus.Unattained } =>
                "Give a finite --gamma, or a positive --rho, to keep x at a meaningful size.",
            { Status: not RepairStatus.BestFound } => null,
            { Gamma: double.PositiveInfinity, Certificate.Settings.Rho: 0 } =>
                "A proof needs a bound on x: give a finite --gamma.",
            { Certificate.Settings.Change: ChangeMode.Rhs } =>
                "Rounding keeps the gap open; a smaller --gamma may close it.",
            _ => "A longer --time-limit or a smaller --gamma may narrow the gap. "
                + "With --change rhs the problem is convex and needs no search.",
        };

    private static string? FillNote(Repair repair)
    {
        var filled = repair.CountFilledZeros();
        return filled == 0
            ? null
            : $"The repair fills in {Count(filled, "zero coefficient")}; --change nonzeros keeps the pattern.";
    }
}
