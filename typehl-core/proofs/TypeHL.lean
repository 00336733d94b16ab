import TypeHL.Examples
