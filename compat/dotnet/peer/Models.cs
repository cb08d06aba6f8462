using System;
using System.Collections.Generic;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Shop
{
    public enum Status { Open, InTransit, Shipped = 7 }

    [Flags]
    public enum Access { None = 0, Read = 1, Write = 2, Admin = 8, All = -1 }

    public class Line
    {
        public string SKU;
        public int Qty;
        public decimal UnitPrice;
    }

    public abstract class Payment { }

    public class Card : Payment
    {
        public string LastDigits;
    }

    public class Transfer : Payment
    {
        public Dictionary<int, decimal> Instalments;
    }

    public class Order
    {
        public long Id;
        public Guid Token;
        public DateTime PlacedAt;
        public TimeSpan? Delay;
        public Status Status;
        public Access Access;
        public double Weight;
        public string Note;
        public Uri TrackingURL;
        public byte[] Signature;
        public Payment Payment;
        public List<Line> Lines;
        public Dictionary<string, string> Labels;
        public Dictionary<Status, int> Counts;
    }

    public class Person
    {
        public string Name;
        public Person Boss;
        public List<Person> Reports = new List<Person>();
        public Dictionary<int, string> Rooms;
    }

    public class Ticket
    {
        public string Title;
        [JsonExtensionData] public IDictionary<string, JToken> Rest = new Dictionary<string, JToken>();
    }

    public class Envelope
    {
        public Line First;
        public JToken Body;
        public Line Again;
    }

    public class Point
    {
        public int X;
    }

    public class Point3 : Point
    {
        public int Z;
    }

    public class Headers : Dictionary<string, string> { }

    public class Message
    {
        public Headers Headers;
    }
}
