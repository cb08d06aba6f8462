// Answers one request for each line of its input:
//   {"sample":"name"}               writes that sample with Json.NET
//   {"sample":"name","seed":1}      the same, for a sample that is drawn at random
//   {"sample":"name","json":"..."}  reads the JSON as that sample's type, and writes the result again
// The answer is {"json":"...","dump":"..."}, or {"error":"..."} if Json.NET threw.
using System;
using System.Globalization;
using System.IO;
using System.Text;
using Newtonsoft.Json;

namespace Shop
{
    class Request
    {
        public string Sample = null;
        public string Json = null;
        public int Seed = 0;
    }

    static class Program
    {
        static void Main()
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var utf8 = new UTF8Encoding(false);
            var input = new StreamReader(Console.OpenStandardInput(), utf8);
            var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
            for (string line; (line = input.ReadLine()) != null;)
                output.WriteLine(JsonConvert.SerializeObject(Answer(JsonConvert.DeserializeObject<Request>(line))));
        }

        static object Answer(Request request)
        {
            var sample = Samples.All[request.Sample];
            try
            {
                var value = request.Json == null
                    ? sample.Make(request.Seed)
                    : JsonConvert.DeserializeObject(request.Json, sample.Type, sample.Settings);
                return new { json = JsonConvert.SerializeObject(value, sample.Type, sample.Settings), dump = Dump.Of(value) };
            }
            catch (Exception error)
            {
                return new { error = error.Message };
            }
        }
    }
}
