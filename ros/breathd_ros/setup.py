from setuptools import setup

setup(
    name="breathd_ros",
    version="0.2.0",
    description="Brings breathd's breathing rate, load advice and target from MQTT into ROS 2.",
    license="Apache-2.0",
    packages=["breathd_ros"],
    data_files=[
        ("share/ament_index/resource_index/packages", ["resource/breathd_ros"]),
        ("share/breathd_ros", ["package.xml"]),
        ("share/breathd_ros/config", ["config/breathd.yaml"]),
        ("share/breathd_ros/launch", ["launch/breathd_launch.py"]),
    ],
    entry_points={"console_scripts": ["breathd_node = breathd_ros.node:main", "throttle = breathd_ros.throttle:main"]},
)
