from grader.frontends.client.engine import command

if __name__ == "__main__":
    command()
