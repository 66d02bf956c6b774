using Joinery.Runtime;

namespace Joinery.Tests;

public class TreeBatchTests
{
    [Fact]
    public void Setting_many_keys_at_once_is_setting_each()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var (random, map, expected) = (new Random(seed), new SortedMap<int, int>(Comparer<int>.Default), new SortedDictionary<int, int>());
            for (var batch = 0; batch < 8; batch++)
            {
                var (from, width) = (random.Next(-2000, 2000), random.Pick(10, 300, 4000));
                int[] keys = [.. Enumerable.Range(0, random.Pick(0, 1, 20, 600)).Select(_ => from + random.Next(width)).Distinct().Order()];
                map = map.SetAll(keys, [.. keys.Select(key => expected[key] = random.Next())]);

                // Removals leave thin nodes and stale bounds for the next batch.
                foreach (var key in expected.Keys.Skip(random.Next(100)).Take(random.Next(100)).ToList())
                {
                    map = map.Remove(key);
                    expected.Remove(key);
                }

                Assert.True(expected.Select(pair => (pair.Key, pair.Value)).SequenceEqual(map.Items()), $"Seed {seed}");
                Assert.True(expected.All(pair => map.Find(pair.Key) == pair.Value), $"Seed {seed}");
            }

            Assert.InRange(map.Root?.Height ?? 0, 0, 3);
        }
    }
}
