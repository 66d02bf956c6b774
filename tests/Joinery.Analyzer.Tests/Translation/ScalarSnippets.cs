namespace Joinery.Analyzer.Tests.Translation;

/// <summary>One snippet on each line: see <see cref="SnippetSuite"/>.</summary>
internal static class ScalarSnippets
{
    public const string Integers = """
        a + b
        a - b * c
        checked(a * b + c)
        (a / b, c)
        a % b
        (a / 7, a % 7, a / -3, a % -3)
        a / -1
        l % -1
        (l / k, l * k)
        (u - v, u * v, u / v)
        (ul + 1, ul * ul, ul >> 3, ul / 3)
        (-a, ~a, +a, ~u, -u, ~ul)
        checked(-l)
        (a & b, a | b, a ^ b, l & u, ul ^ u)
        (a & 0xF0F, a & -8, a | 6, a ^ 0x55, a ^ -2, l & long.MinValue, u | 0x80000000)
        (a << 3, a >> 3, a >>> 3, a << 33, l >>> 1, u >> 31, l << -1)
        (a << b, a >> b, a >>> b)
        (l << b, u << b, ul >> b, l >>> b)
        ((byte)a, (sbyte)a, (short)l, (ushort)sb, (uint)a, (int)u, (ulong)l, (long)ul, (char)a)
        checked((byte)a)
        checked((ulong)l)
        (by + sb, ch + 1, ch < 'b', ch == 'a', us * us, sh >>> 2)
        { by += 200; sb -= 100; sh *= sh; ch++; us <<= 9; return (by, sb, sh, ch, us); }
        { checked { by += 200; } return by; }
        { checked { by <<= 2; sb--; } return (by, sb); }
        { checked { a <<= 31; u ^= 7; } return (a, u); }
        { sb /= -1; sh >>>= 1; return (sb, sh); }
        { var x = a++ + ++a; a -= b--; return (x, a, b); }
        { a += a = b; return a; }
        (Math.Min(a, b), Math.Max(l, k), Math.Sign(l), int.Max(a, 3), int.IsEvenInteger(a), long.IsNegative(l))
        Math.Abs(a)
        Math.Abs(sb)
        Math.Clamp(a, b, c)
        (a.CompareTo(b), by.CompareTo(3), ch.CompareTo('a'), p.CompareTo(q), ul.CompareTo(1), sh.CompareTo(2), a.Equals(b))
        (a, l).CompareTo((b, k))
        (p & q, p | q, p ^ q, !p, p == q, p != q)
        b != 0 && a / b > 1 || c == 0
        (a > 1.5, 2.0 >= l, a == 3.0)
        """;

    public const string Nullables = """
        (n + o, n * 2, -n, ~n, n & o, n << 1, n + l)
        n / o
        (n < o, n >= o, n == o, n != o, n == 1, n == null, null != n, n > null)
        (np & nq, np | nq, np ^ nq, !np, np == true, np != nq)
        (n ?? b, n ?? o, n ?? l, nl ?? n, n ?? d)
        n ?? throw new InvalidOperationException($"no {a}")
        n.Value
        (int)n
        (n.HasValue, n.GetValueOrDefault(), n.GetValueOrDefault(a), n.Equals(o), n.Equals(null), Equals(n, o))
        ((long?)n, (byte?)n, (decimal?)n, (int?)l, (Color?)n, new int?(a), default(int?))
        { n++; o += a; nl ??= 4; return (n, o, nl); }
        (nobody?.Age, nobody?.Home?.City, nobody?.Home?.Spot?.X ?? -1, nobody?.IsAdult(), s?.Length > 1)
        nobody!.Age
        person.Home!.Floor
        p ? null : n
        p ? s : null
        """;

    public const string Enums = """
        (color == Color.Red, color < Color.Blue, (int)color, (Color)a, color + 1, color - Color.Green, tint == color, tint > Color.Red)
        (access | needed, access & ~needed, access ^ Access.Read, ~access, access.HasFlag(needed), access.HasFlag(Access.Write), access != 0, access + 200)
        { access |= Access.Write; color++; return (access, color); }
        checked(access + 200)
        (Enum.IsDefined(color), color.CompareTo(Color.Green), access.CompareTo(needed) > 0, color.Equals(Color.Red))
        color switch { Color.Red => 1, Color.Green => 2, Color.Blue => 3 }
        """;

    public const string Decimals = """
        (d + e, d - e, -d, d < e, d == e, d >= 1, nd + d, nd > 0, d.CompareTo(e), d.Equals(e))
        (d * a, d * 100, 0.5m * a)
        ? d * e
        ? d / e
        ? d / 4
        ? d * decimal.MaxValue
        ? decimal.MaxValue / d
        ? 1m / a * l
        d % e
        (int)d
        ((long)d, (decimal)ul, (decimal)ch)
        (Math.Round(d), Math.Round(d, 2), decimal.Round(d, 2, MidpointRounding.AwayFromZero), Math.Round(d, MidpointRounding.ToZero), Math.Floor(d), Math.Ceiling(d), decimal.Truncate(d))
        Math.Round(d, 29)
        (Math.Abs(d), Math.Max(d, e), Math.Min(d, e), Math.Sign(d), Math.Clamp(d, 0, 3), decimal.Zero)
        { d += a; d++; return d; }
        """;

    public const string Dates = """
        (day < other, day == other, day >= due, due == null, day.CompareTo(other), day.DayNumber - other.DayNumber, day.DayOfWeek, day == default)
        (day.Year, day.Month, day.Day, day.DayOfYear)
        day.AddDays(a)
        day.AddMonths(a)
        day.AddYears(a)
        new DateOnly(a, b, c)
        new DateOnly(2024, 2, a)
        DateOnly.FromDayNumber(a)
        (DateOnly.MinValue, DateOnly.MaxValue, Help.Launch, DateOnly.FromDateTime(moment), TimeOnly.FromDateTime(moment), day.ToDateTime(time), new DateTime(day, time))
        (time - noon, time < noon, time.Hour, time.Minute, time.Second, time.Millisecond, time.Microsecond, time.Ticks, time.Add(span), time.AddHours(2.5), time.ToTimeSpan(), TimeOnly.MaxValue)
        new TimeOnly(a, b)
        new TimeOnly(l)
        span + gap
        span - gap
        -span
        span.Duration()
        (span > gap, span.Days, span.Hours, span.Minutes, span.Seconds, span.Milliseconds, span.Ticks, span == TimeSpan.Zero, TimeSpan.Compare(span, gap))
        (span.TotalDays <= 1, span.TotalDays > 30, span.TotalHours >= 24, 0.5 < span.TotalMinutes, span.TotalSeconds == 3600, span.TotalDays < -1)
        TimeSpan.FromDays(a)
        TimeSpan.FromMinutes(l)
        TimeSpan.FromHours(a, minutes: l)
        (TimeSpan.FromHours(1.5), TimeSpan.FromTicks(l), new TimeSpan(1, 2, 3), new TimeSpan(1, 2, 3, 4), TimeSpan.MinValue)
        new TimeSpan(a, b, c, 0)
        (moment - then, moment <= then, moment == then, moment.Date, moment.TimeOfDay, moment.Year, moment.Hour, moment.DayOfWeek, moment.Subtract(then), DateTime.UnixEpoch)
        moment + span
        moment - span
        moment.AddDays(a)
        moment.AddSeconds(l)
        moment.AddMilliseconds(l)
        moment.AddTicks(l)
        moment.AddHours(-0.25)
        moment.AddMonths(a)
        new DateTime(2024, 2, 29, a, b, 0, DateTimeKind.Utc)
        (DateTime.IsLeapYear(a), DateTime.DaysInMonth(a, 2))
        (instant - since, instant < since, instant == since, instant.UtcTicks, instant.UtcDateTime, instant.ToUnixTimeSeconds(), instant.ToUniversalTime(), DateTimeOffset.MaxValue)
        ? instant.AddHours(a)
        ? instant - span
        new DateTimeOffset(2024, 1, 1, 0, 0, 0, span)
        new DateTimeOffset(1, 1, 1, 3, 0, 0, TimeSpan.FromHours(a))
        DateTimeOffset.FromUnixTimeSeconds(l)
        """;

    public const string Text = """
        (s == t, s != "a", s == null, s is null or "", string.Equals(s, t), string.Equals(s, t, StringComparison.Ordinal), s == string.Empty, s ?? "none", nameof(s))
        s.Equals(t)
        (string.IsNullOrEmpty(s), string.IsNullOrWhiteSpace(s))
        (s.Length, s.Length > 2, s.Length <= 1, s.Length == 3, s.Length >= 0, 26 == s.Length, s.Length < 1000)
        s is { Length: > 0 and < 3 }
        ? (string.CompareOrdinal(s, t) < 0, string.Compare(s, t, StringComparison.Ordinal) == 0)
        (g == h, g != Guid.Empty, g == default, g == new Guid(), g.Equals(h), g.CompareTo(h), g < h)
        """;
}
