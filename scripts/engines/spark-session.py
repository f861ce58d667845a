# Runs SQL on Spark, which takes long to start, until the input ends. A line of input is JSON with a
# script and the number of a session, and gets a line of JSON in answer. Each session has a database of
# its own, and they all work at the same time.
import json
import sys
from concurrent.futures import ThreadPoolExecutor

from pyspark.sql import SparkSession

SETTINGS = {
    "spark.master": sys.argv[1],
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.catalogImplementation": "in-memory",
}

builder = SparkSession.builder
for name, value in SETTINGS.items():
    builder = builder.config(name, value)
spark = builder.getOrCreate()
spark.sparkContext.setLogLevel("OFF")

sessions = {}


def answer(number, script):
    try:
        result = {"rows": [list(row) for row in sessions[number].sql(script).collect()]}
    except Exception as error:
        result = {"error": str(error)[:2000]}
    sys.stdout.write(json.dumps({"session": number, **result}) + "\n")
    sys.stdout.flush()


with ThreadPoolExecutor() as threads:
    for line in sys.stdin:
        number, script = json.loads(line)
        if number not in sessions:
            sessions[number] = spark.newSession()
            sessions[number].sql(f"CREATE DATABASE session{number}")
            sessions[number].sql(f"USE session{number}")
        threads.submit(answer, number, script)
spark.stop()
