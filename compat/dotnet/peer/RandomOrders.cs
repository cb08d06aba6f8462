// Orders with values from the whole range that jsonwright holds exactly. The limits are tested apart.
using System;
using System.Collections.Generic;
using System.Linq;

namespace Shop
{
    class RandomOrders
    {
        static readonly string[] Pieces =
            { "a", "Z", "7", " ", "\"", "\\", "/", "\n", "\0", "\u007f", "\u0085", "\u2028", "é", "漢", "😀", "<&'>", "$", "__proto__" };

        readonly Random random;

        public RandomOrders(int seed)
        {
            random = new Random(seed);
        }

        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        List<T> Some<T>(Func<T> make) => Enumerable.Range(0, random.Next(4)).Select(_ => make()).ToList();

        Dictionary<K, V> Table<K, V>(Func<K> key, Func<V> item) => Some(key).Distinct().ToDictionary(k => k, _ => item());

        byte[] Bytes(int count)
        {
            var bytes = new byte[count];
            random.NextBytes(bytes);
            return bytes;
        }

        long Long() => BitConverter.ToInt64(Bytes(8), 0) >> random.Next(64);

        int Int() => (int)Long();

        string Text() => string.Concat(Some(() => OneOf(Pieces)));

        decimal Money() => new decimal(Int() | 1, OneOf(0, Int()), OneOf(0, Int()), random.Next(2) == 0, (byte)random.Next(1, 29));

        double Double() => OneOf(BitConverter.ToDouble(Bytes(8), 0), Int(), random.NextDouble(), double.NegativeInfinity);

        Status AnyStatus() => OneOf(Status.Open, Status.InTransit, Status.Shipped);

        Line NextLine() => new Line { SKU = Text(), Qty = Int(), UnitPrice = Money() };

        public Order Next()
        {
            var lines = Some(NextLine);
            return new Order
            {
                Id = Long(),
                Token = new Guid(Bytes(16)),
                PlacedAt = new DateTime((long)(random.NextDouble() * 315537897599999) * 10000, DateTimeKind.Utc),
                Delay = OneOf<TimeSpan?>(null, new TimeSpan(Long() >> 11), new TimeSpan(Long() / 10000 * 10000)),
                Status = AnyStatus(),
                Access = (Access)OneOf(random.Next(16), Int()),
                Weight = Double(),
                Note = OneOf(null, Text()),
                TrackingURL = new Uri(OneOf("https://example.com/", "parcels/") + Text(), UriKind.RelativeOrAbsolute),
                Signature = Bytes(random.Next(6)),
                Payment = OneOf<Payment>(new Card { LastDigits = Text() }, new Transfer { Instalments = Table(Int, Money) }),
                Lines = lines,
                Labels = Table(() => Text().ToLowerInvariant(), Text),
                Counts = Table(AnyStatus, Int),
            };
        }
    }
}
